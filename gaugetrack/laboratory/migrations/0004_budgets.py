import django.core.validators
from decimal import Decimal
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('laboratory', '0003_risk_and_capacity'),
    ]

    operations = [
        migrations.AddField(
            model_name='laboratory',
            name='budget_lines',
            field=models.JSONField(blank=True, default=list, verbose_name="The laboratory's own lines"),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='coarse_percent',
            field=models.PositiveSmallIntegerField(blank=True, help_text='The bench warns of a coarser instrument. Leave it empty for no warning.', null=True, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(100)], verbose_name="largest U of an instrument, % of the gauge's zone"),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='difference_limit_k',
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0.001')), django.core.validators.MaxValueValidator(15)], verbose_name='gauge and scale differ by at most, ± K'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='expansion_limit',
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0.001')), django.core.validators.MaxValueValidator(10)], verbose_name='each expansion is known to, ± 10⁻⁶/K'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='gauge_expansion',
            field=models.DecimalField(blank=True, decimal_places=9, help_text='For a record that is not corrected to 20 °C.', max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(1), django.core.validators.MaxValueValidator(30)], verbose_name='usual expansion of gauges, 10⁻⁶/K'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='guard_factor',
            field=models.DecimalField(decimal_places=9, default=Decimal('1'), max_digits=14, validators=[django.core.validators.MinValueValidator(Decimal('0.1')), django.core.validators.MaxValueValidator(5)], verbose_name='guard band, in multiples of U'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='half_angle_limit_min',
            field=models.DecimalField(blank=True, decimal_places=9, help_text="If empty, the gauge's own tolerance counts.", max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0.001')), django.core.validators.MaxValueValidator(120)], verbose_name='its flank angle is right to, ± minutes'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='keeps_budgets',
            field=models.BooleanField(default=False, verbose_name='keep an uncertainty budget with each new record'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='pitch_limit_um',
            field=models.DecimalField(blank=True, decimal_places=9, help_text="If empty, the gauge's own tolerance counts.", max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0.001')), django.core.validators.MaxValueValidator(100)], verbose_name="a thread gauge's pitch is right to, ± µm"),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='room_limit_k',
            field=models.DecimalField(blank=True, decimal_places=9, help_text='For a record without a temperature.', max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0.001')), django.core.validators.MaxValueValidator(15)], verbose_name='the room stays at 20 °C to, ± K'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='scale_expansion',
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(0), django.core.validators.MaxValueValidator(30)], verbose_name='usual expansion of scales and masters, 10⁻⁶/K'),
        ),
        migrations.AddField(
            model_name='laboratory',
            name='thermometer_limit_k',
            field=models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, validators=[django.core.validators.MinValueValidator(Decimal('0.001')), django.core.validators.MaxValueValidator(15)], verbose_name='a recorded temperature is right to, ± K'),
        ),
    ]
