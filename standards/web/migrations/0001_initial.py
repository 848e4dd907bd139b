import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name='Confirmation',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('key', models.CharField(db_index=True, max_length=200)),
                ('symbol', models.CharField(max_length=100, verbose_name='figure')),
                ('unit', models.CharField(max_length=10)),
                ('stored_origin', models.JSONField()),
                ('designation', models.CharField(max_length=300)),
                ('recalled', models.DecimalField(decimal_places=9, max_digits=14, verbose_name='built-in value')),
                ('value', models.DecimalField(decimal_places=9, max_digits=14, verbose_name='confirmed value')),
                ('source', models.CharField(max_length=300, verbose_name='checked against')),
                ('reason', models.CharField(blank=True, max_length=500, verbose_name='reason')),
                ('user_name', models.CharField(max_length=150)),
                ('at', models.DateTimeField(default=django.utils.timezone.now)),
                ('supersedes', models.OneToOneField(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='successor', to='standards.confirmation')),
                ('user', models.ForeignKey(null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to=settings.AUTH_USER_MODEL)),
            ],
            options={
                'constraints': [models.UniqueConstraint(condition=models.Q(('supersedes', None)), fields=('key',), name='one_chain_per_figure')],
            },
        ),
    ]
