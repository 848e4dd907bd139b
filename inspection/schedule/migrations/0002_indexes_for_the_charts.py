from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('registry', '0002_indexes_for_every_order'),
        ('schedule', '0001_initial'),
    ]

    operations = [
        migrations.AddIndex(
            model_name='servicelife',
            index=models.Index(fields=['designation', 'gauge', 'days', 'family', 'shop'], name='life_by_marking'),
        ),
        migrations.AddIndex(
            model_name='servicelife',
            index=models.Index(fields=['maker', 'gauge', 'days', 'family', 'shop'], name='life_by_maker'),
        ),
        migrations.AddIndex(
            model_name='servicelife',
            index=models.Index(fields=['shop', 'gauge', 'days', 'family'], name='life_by_shop'),
        ),
    ]
