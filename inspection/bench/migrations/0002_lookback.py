from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('bench', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='draft',
            name='release_reason',
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name='draft',
            name='stored_lookback',
            field=models.JSONField(default=dict),
        ),
    ]
