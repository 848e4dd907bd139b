from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('records', '0003_frequent_vacuum'),
    ]

    operations = [
        migrations.AddField(
            model_name='inspection',
            name='entered_on',
            field=models.DateField(null=True),
        ),
        # On SQLite, Django would copy the whole table to add this column.
        migrations.RunSQL(
            'ALTER TABLE records_inspection ADD COLUMN is_imported boolean NOT NULL DEFAULT FALSE',
            'ALTER TABLE records_inspection DROP COLUMN is_imported',
            state_operations=[
                migrations.AddField(
                    model_name='inspection',
                    name='is_imported',
                    field=models.BooleanField(db_default=False, default=False),
                ),
            ],
        ),
        migrations.AddField(
            model_name='inspection',
            name='stored_holds',
            field=models.JSONField(null=True),
        ),
    ]
