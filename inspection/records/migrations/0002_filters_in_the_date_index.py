from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('laboratory', '0001_initial'),
        ('records', '0001_initial'),
        ('registry', '0002_indexes_for_every_order'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name='inspection',
            name='inspection_by_date',
        ),
        migrations.AddIndex(
            model_name='inspection',
            index=models.Index(fields=['date', 'first_entered_at', 'id', 'verdict', 'kind'], name='inspection_by_date'),
        ),
    ]
