from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('bench', '0002_lookback'),
    ]

    operations = [
        migrations.AddField(
            model_name='draft',
            name='verdict',
            field=models.CharField(blank=True, max_length=20),
        ),
    ]
