from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('records', '0006_history_in_steps'),
    ]

    operations = [
        migrations.AddField(
            model_name='inspection',
            name='guard_factor',
            field=models.DecimalField(decimal_places=9, max_digits=14, null=True),
        ),
        migrations.AddField(
            model_name='inspection',
            name='stored_budgets',
            field=models.JSONField(null=True),
        ),
    ]
