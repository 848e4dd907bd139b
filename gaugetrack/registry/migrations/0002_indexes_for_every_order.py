import gaugetrack.registry.indexes
from django.db import migrations, models


class Migration(migrations.Migration):

    dependencies = [
        ('registry', '0001_initial'),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_by_due_date',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_by_wear',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_by_inspection',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_by_forecast',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_by_marking',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_by_shop',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_due_date_down',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_wear_used_down',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_inspected_on_down',
        ),
        migrations.RemoveIndex(
            model_name='gauge',
            name='gauge_forecast_date_down',
        ),
        migrations.AlterField(
            model_name='gauge',
            name='number_order',
            field=models.CharField(editable=False, max_length=300),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['number_order', 'id', 'status', 'verdict', 'location', 'family', 'due_date', 'wear_used'], name='gauge_by_number'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['designation', 'limit_set', 'id', 'status', 'verdict', 'location', 'family', 'due_date', 'wear_used', 'forecast_date', 'gaugings_left'], name='gauge_by_marking'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['location', 'id', 'status', 'verdict', 'family', 'due_date', 'wear_used', 'forecast_date', 'designation', 'limit_set'], name='gauge_by_shop'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['forecast_date', 'id', 'status', 'verdict', 'location', 'family', 'due_date', 'wear_used', 'designation', 'limit_set'], name='gauge_by_forecast'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['wear_used', 'id', 'status', 'verdict', 'location', 'family', 'due_date'], name='gauge_by_wear'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['inspected_on', 'id', 'status', 'verdict', 'location', 'family', 'due_date', 'wear_used'], name='gauge_by_inspection'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['due_date', 'verdict', 'id', 'status', 'location', 'family', 'wear_used', 'holder'], name='gauge_by_due_date'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['status', 'id', 'verdict', 'location', 'family', 'due_date', 'wear_used', 'forecast_date'], name='gauge_by_status'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['verdict', 'id', 'status', 'location', 'family', 'due_date', 'wear_used', 'forecast_date', 'designation', 'limit_set'], name='gauge_by_verdict'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(fields=['family', 'id', 'status', 'verdict', 'location', 'due_date', 'wear_used', 'designation', 'limit_set'], name='gauge_by_family'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(models.OrderBy(models.F('wear_used'), descending=True, nulls_last=True), models.OrderBy(models.F('id'), descending=True, nulls_last=None), models.F('status'), models.F('verdict'), models.F('location'), models.F('family'), models.F('due_date'), name='gauge_wear_used_down'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(models.OrderBy(models.F('inspected_on'), descending=True, nulls_last=True), models.OrderBy(models.F('id'), descending=True, nulls_last=None), models.F('status'), models.F('verdict'), models.F('location'), models.F('family'), models.F('due_date'), models.F('wear_used'), name='gauge_inspected_on_down'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(models.OrderBy(models.F('due_date'), descending=True, nulls_last=True), models.OrderBy(models.F('verdict'), descending=True, nulls_last=None), models.OrderBy(models.F('id'), descending=True, nulls_last=None), models.F('status'), models.F('location'), models.F('family'), models.F('wear_used'), name='gauge_due_date_down'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(models.OrderBy(models.F('forecast_date'), descending=True, nulls_last=True), models.OrderBy(models.F('id'), descending=True, nulls_last=None), models.F('status'), models.F('verdict'), models.F('location'), models.F('family'), models.F('due_date'), models.F('wear_used'), name='gauge_forecast_date_down'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(fields=['family', 'status', 'verdict', 'location'], name='gauge_counts'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(fields=['due_date', 'verdict', 'status', 'family'], name='gauge_due_counts'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=gaugetrack.registry.indexes.PostgresIndex(condition=models.Q(('status', 'in-store')), fields=['designation', 'limit_set', 'family', 'due_date', 'wear_used', 'forecast_date', 'gaugings_left'], name='gauge_spares'),
        ),
        migrations.AddIndex(
            model_name='gauge',
            index=models.Index(condition=models.Q(('limits_moved_at__isnull', False)), fields=['number_order', 'id'], name='gauge_with_moved_limits'),
        ),
    ]
