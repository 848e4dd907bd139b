from django.db import migrations, models

TRIGGERS = {
    "sqlite": [
        f"CREATE TRIGGER later_no_{event} BEFORE {event} ON later_special "
        "BEGIN SELECT RAISE(ABORT, 'no'); END"
        for event in ("update", "delete")
    ],
    "postgresql": [
        "CREATE FUNCTION later_no() RETURNS trigger AS $$ BEGIN RAISE 'no'; END $$ LANGUAGE plpgsql",
        "CREATE TRIGGER later_no BEFORE UPDATE OR DELETE ON later_special "
        "FOR EACH ROW EXECUTE FUNCTION later_no()",
    ],
}


def seed_and_guard(apps, editor):
    apps.get_model("later", "Tag").objects.create(code="seeded")
    for statement in TRIGGERS[editor.connection.vendor]:
        editor.execute(statement)


class Migration(migrations.Migration):
    operations = [
        migrations.CreateModel("Tag", [("code", models.CharField(primary_key=True, max_length=9))]),
        migrations.CreateModel(
            "Thing",
            [
                ("id", models.BigAutoField(primary_key=True)),
                ("name", models.TextField()),
                ("parent", models.ForeignKey("later.Thing", models.PROTECT, null=True)),
                ("tags", models.ManyToManyField("later.Tag")),
                ("size", models.DecimalField(max_digits=15, decimal_places=9, null=True)),
                ("at", models.DateTimeField(null=True)),
                ("clock", models.TimeField(null=True)),
                ("span", models.DurationField(null=True)),
                ("ratio", models.FloatField(null=True)),
                ("key", models.UUIDField(null=True)),
                ("blob", models.BinaryField(null=True)),
                ("facts", models.JSONField(null=True)),
            ],
        ),
        migrations.CreateModel(
            "Special",
            [
                (
                    "thing_ptr",
                    models.OneToOneField("later.Thing", models.CASCADE, parent_link=True, primary_key=True),
                ),
                ("is_odd", models.BooleanField(default=True)),
            ],
            bases=("later.thing",),
        ),
        migrations.RunPython(seed_and_guard),
    ]
