from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('devices', '0002_instrument_resolutions'),
    ]

    operations = [
        migrations.AddField(
            model_name='equipment',
            name='resolution_um',
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, verbose_name='Resolution, µm'),
        ),
        migrations.AddField(
            model_name='equipment',
            name='uncertainty_um_per_m',
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, verbose_name='Plus, µm per metre'),
        ),
    ]
