from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('records', '0005_stated_verdicts'),
    ]

    operations = [
        migrations.AddField(
            model_name='inspection',
            name='continues_to',
            field=models.DateField(null=True),
        ),
    ]
