import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('records', '0004_holds_and_origin'),
        ('registry', '0003_order_of_entry'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Excuse',
            fields=[
                ('gauge', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='excuse', serialize=False, to='registry.gauge')),
                ('last_record', models.BigIntegerField()),
                ('is_examined', models.BooleanField(default=False)),
            ],
        ),
        migrations.CreateModel(
            name='Ruling',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('reason', models.CharField(max_length=500, verbose_name='reason')),
                ('user_name', models.CharField(max_length=150)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('outcome', models.CharField(choices=[('released', 'released'), ('voided', 'voided'), ('upheld', 'upheld')], max_length=10)),
                ('made_after', models.BigIntegerField()),
                ('failure', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='rulings', to='records.inspection')),
                ('gauge', models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='rulings', to='registry.gauge')),
                ('rests_on', models.ForeignKey(db_index=False, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='records.inspection')),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'abstract': False,
            },
        ),
    ]
