from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('registry', '0002_indexes_for_every_order'),
    ]

    operations = [
        migrations.AddField(
            model_name='gauge',
            name='limits_moved_after',
            field=models.BigIntegerField(null=True, verbose_name='last record before the limits moved'),
        ),
        migrations.AddField(
            model_name='gauge',
            name='recalled_after',
            field=models.BigIntegerField(null=True, verbose_name='last record before the recall'),
        ),
        migrations.AddField(
            model_name='loan',
            name='issued_after',
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name='loan',
            name='returned_after',
            field=models.BigIntegerField(null=True),
        ),
        migrations.AddField(
            model_name='move',
            name='made_after',
            field=models.BigIntegerField(null=True),
        ),
    ]
