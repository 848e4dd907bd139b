from django.db import migrations, models


def capitalise(apps, editor):
    apps.get_model("later", "Thing").objects.update(title=models.functions.Upper("title"))


class Migration(migrations.Migration):
    dependencies = [("later", "0001_initial")]
    operations = [
        migrations.RenameField("Thing", "name", "title"),
        migrations.AddField("Thing", "rank", models.IntegerField(default=7)),
        migrations.RunPython(capitalise),
    ]
