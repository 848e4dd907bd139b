import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('records', '0005_stated_verdicts'),
        ('registry', '0003_order_of_entry'),
    ]

    operations = [
        migrations.CreateModel(
            name='Batch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('laboratory', models.CharField(max_length=200, verbose_name='outside laboratory')),
                ('sent_on', models.DateField(default=django.utils.timezone.localdate, verbose_name='sent')),
                ('due_back', models.DateField(verbose_name='expected back')),
                ('note', models.CharField(blank=True, max_length=500, verbose_name='note')),
                ('sent_by', models.CharField(max_length=150)),
            ],
            options={
                'verbose_name': 'batch',
            },
        ),
        migrations.CreateModel(
            name='Dispatch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('returned_on', models.DateField(null=True, verbose_name='returned')),
                ('batch', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='dispatches', to='outside.batch')),
                ('gauge', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='dispatches', to='registry.gauge')),
                ('record', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='records.inspection')),
            ],
            options={
                'constraints': [models.UniqueConstraint(condition=models.Q(('returned_on', None)), fields=('gauge',), name='away_once')],
            },
        ),
    ]
