from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('laboratory', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='laboratory',
            name='requires_full_incoming',
            field=models.BooleanField(default=False, help_text="Also crest diameters, pitch, flank angle, key height, symmetry and run-out.", verbose_name='require a full incoming inspection'),
        ),
    ]
