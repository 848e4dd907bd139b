import django.db.models.deletion
import django.utils.timezone
import gaugetrack.common.verdict
import gaugetrack.registry.choices
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='LimitSet',
            fields=[
                ('digest', models.CharField(max_length=32, primary_key=True, serialize=False)),
                ('content', models.JSONField()),
                ('has_unconfirmed', models.BooleanField()),
            ],
            options={
                'abstract': False,
            },
        ),
        migrations.CreateModel(
            name='Gauge',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('number', models.CharField(max_length=50, verbose_name='number')),
                ('designation', models.CharField(max_length=250, verbose_name='designation')),
                ('marking', models.CharField(max_length=300, verbose_name='marking as typed')),
                ('family', models.CharField(choices=gaugetrack.registry.choices.family_choices, max_length=30, verbose_name='family')),
                ('location', models.CharField(blank=True, max_length=100, verbose_name='shop')),
                ('maker', models.CharField(blank=True, max_length=100, verbose_name='maker')),
                ('note', models.TextField(blank=True, max_length=2000, verbose_name='note')),
                ('interval_months', models.PositiveSmallIntegerField(blank=True, null=True, verbose_name='interval, months')),
                ('registered_at', models.DateTimeField(default=django.utils.timezone.now, verbose_name='registered')),
                ('limits_moved_at', models.DateTimeField(null=True, verbose_name='limits moved by a corrected figure')),
                ('status', models.CharField(choices=[('awaiting-inspection', 'Awaiting inspection'), ('in-store', 'In store'), ('blocked', 'Blocked')], default='awaiting-inspection', max_length=30, verbose_name='status')),
                ('verdict', models.CharField(blank=True, choices=gaugetrack.common.verdict.verdict_choices, max_length=20, verbose_name='verdict')),
                ('inspected_on', models.DateField(null=True, verbose_name='last inspected')),
                ('due_date', models.DateField(null=True, verbose_name='due date')),
                ('wear_used', models.DecimalField(decimal_places=4, max_digits=15, null=True, verbose_name='wear used')),
                ('forecast_date', models.DateField(null=True, verbose_name='forecast to wear out')),
                ('number_key', models.CharField(editable=False, max_length=150, unique=True)),
                ('number_order', models.CharField(db_index=True, editable=False, max_length=300)),
                ('search_text', models.TextField(editable=False)),
                ('limit_set', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='gauges', to='registry.limitset', verbose_name='limits')),
            ],
            options={
                'indexes': [models.Index(fields=['due_date'], name='registry_ga_due_dat_81f15b_idx')],
            },
        ),
        migrations.CreateModel(
            name='FigureUse',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(db_index=True, max_length=200)),
                ('awaited', models.BooleanField()),
                ('main', models.BooleanField()),
                ('limit_set', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='figure_uses', to='registry.limitset')),
            ],
            options={
                'constraints': [models.UniqueConstraint(fields=('limit_set', 'key'), name='one_use_per_figure')],
            },
        ),
    ]
