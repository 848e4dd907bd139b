import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('records', '0004_holds_and_origin'),
    ]

    operations = [
        migrations.AddField(
            model_name='inspection',
            name='stated_verdict',
            field=models.CharField(max_length=20, null=True),
        ),
        migrations.AddField(
            model_name='inspection',
            name='stored_certificate',
            field=models.JSONField(null=True),
        ),
        migrations.CreateModel(
            name='Transfer',
            fields=[
                ('original', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='moved_to', serialize=False, to='records.inspection')),
                ('record', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='moved_from', to='records.inspection')),
            ],
            options={
                'abstract': False,
            },
        ),
    ]
