import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
    ]

    operations = [
        migrations.CreateModel(
            name='Equipment',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, unique=True, verbose_name='Name')),
                ('kind', models.CharField(choices=[('instrument', 'Instrument'), ('wires', 'Wire set'), ('balls', 'Ball stylus'), ('blocks', 'Gauge blocks or master')], default='instrument', max_length=20, verbose_name='Kind')),
                ('certificate', models.CharField(blank=True, max_length=100, verbose_name='Certificate')),
                ('valid_until', models.DateField(blank=True, null=True, verbose_name='Valid until')),
                ('uncertainty_um', models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True, verbose_name='Uncertainty U, µm')),
                ('stored_diameters', models.JSONField(blank=True, default=list, verbose_name='Calibrated diameters, mm')),
                ('is_active', models.BooleanField(default=True, verbose_name='In use')),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='SpoolMark',
            fields=[
                ('run', models.UUIDField(primary_key=True, serialize=False)),
                ('sequence', models.PositiveBigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name='Station',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('name', models.CharField(max_length=100, unique=True, verbose_name='Name')),
                ('token_digest', models.CharField(blank=True, db_index=True, max_length=64)),
                ('last_seen_at', models.DateTimeField(blank=True, null=True)),
                ('ports', models.JSONField(blank=True, default=list)),
                ('refused_count', models.PositiveIntegerField(default=0)),
            ],
            options={
                'ordering': ['name'],
            },
        ),
        migrations.CreateModel(
            name='Instrument',
            fields=[
                ('equipment_ptr', models.OneToOneField(auto_created=True, on_delete=django.db.models.deletion.CASCADE, parent_link=True, primary_key=True, serialize=False, to='devices.equipment')),
                ('protocol', models.CharField(blank=True, max_length=40, verbose_name='Protocol')),
                ('port', models.CharField(blank=True, max_length=200, verbose_name='Port')),
                ('unit', models.CharField(choices=[('mm', 'mm'), ('inch', 'inch'), ('um', 'µm')], default='mm', max_length=4, verbose_name='Unit')),
                ('baud_rate', models.PositiveIntegerField(blank=True, null=True, verbose_name='Baud rate')),
                ('line', models.CharField(blank=True, max_length=40, verbose_name='Character format')),
                ('cable', models.CharField(blank=True, max_length=20, verbose_name='Cable')),
                ('channel', models.CharField(blank=True, max_length=20, verbose_name='Channel')),
                ('description', models.JSONField(blank=True, default=dict, verbose_name='Description of the frames')),
                ('is_simulated', models.BooleanField(default=False, verbose_name='Simulated')),
                ('connected', models.BooleanField(default=False)),
                ('problem', models.JSONField(blank=True, null=True)),
                ('requested_at', models.DateTimeField(blank=True, null=True)),
                ('station', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='instruments', to='devices.station', verbose_name='Station')),
            ],
            bases=('devices.equipment',),
        ),
        migrations.CreateModel(
            name='InboxReading',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('value_mm', models.DecimalField(blank=True, decimal_places=9, max_digits=14, null=True)),
                ('channel', models.CharField(blank=True, max_length=20)),
                ('mode', models.CharField(blank=True, max_length=20)),
                ('error', models.CharField(blank=True, max_length=20)),
                ('frame', models.TextField(blank=True)),
                ('taken_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('received_at', models.DateTimeField(default=django.utils.timezone.now)),
                ('instrument', models.ForeignKey(db_index=False, on_delete=django.db.models.deletion.PROTECT, related_name='readings', to='devices.instrument')),
            ],
            options={
                'ordering': ['id'],
                'indexes': [models.Index(fields=['instrument', 'id'], name='inbox_by_instrument')],
                'constraints': [models.CheckConstraint(condition=models.Q(models.Q(('error', ''), ('value_mm__isnull', False)), models.Q(('value_mm__isnull', True), models.Q(('error', ''), _negated=True)), _connector='OR'), name='inbox_value_or_error')],
            },
        ),
    ]
