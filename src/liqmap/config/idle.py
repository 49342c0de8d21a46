"""Keys that a config may hold although they change nothing. Each gets a warning."""

from liqmap.config.model import Settings
from liqmap.config.scenario import Scenario
from liqmap.language import msg

# Keys of `layers`, by the input that they describe
_DESCRIBES = {
    "landform": ("landform_column", "landform_mapping", "landform_classes"),
    "small_areas": ("area_name_column", "population_column", "households_column"),
    "observed": ("observed_column",),
    "history": ("history_radius_m",),
}


def idle_scenario_keys(scenario: Scenario) -> list[str]:
    """What a scenario gives in vain."""
    messages = []
    if scenario.pga_gal and scenario.khgl:
        if scenario.code == "jra" and abs(scenario.acceleration_gal - scenario.pga_gal) > 1e-6:
            messages.append(
                msg("pga_gal does not change the ranks: {method} takes khgl", scenario.method)
            )
        elif abs(scenario.khgl * 1000 - scenario.pga_gal) > 1e-6:
            messages.append(
                msg("khgl does not change the ranks: {method} takes pga_gal", scenario.method)
            )
    usual = Scenario.model_fields["magnitude"].default
    plain = scenario.model_copy(update={"magnitude": usual})
    is_same = scenario.code == "jra" and plain.motion_factor == scenario.motion_factor
    if scenario.magnitude != usual and is_same:
        messages.append(
            msg(
                "magnitude does not change the ranks: JRA takes cw, which is 0.8 from M 9.0 unless "
                "it is given"
            )
        )
    return messages


def idle_keys(settings: Settings) -> list[str]:
    """What a config gives in vain, its scenarios aside."""
    layers, house = settings.layers, settings.house
    messages = [
        msg("layers.{key} does nothing without `{layer}`", key, layer)
        for layer, keys in _DESCRIBES.items()
        for key in keys
        if getattr(layers, key) != type(layers).model_fields[key].default
        and not getattr(settings, layer)
    ]
    holders = (settings, *settings.scenarios.values())
    messages += [
        msg("layers.{key} does nothing without `{layer}`", f"columns.{key}", key)
        for key in layers.columns
        if not any(getattr(holder, key, None) for holder in holders)
    ]
    damage = settings.damage
    if not settings.buildings:
        messages += [
            msg("damage.{key} does nothing without `buildings`", key)
            for key, field in type(damage).model_fields.items()
            if key not in ("liquefied_shares", "source") and getattr(damage, key) != field.default
        ]
    if house.tilt_permille_per_mm and house.setting != "dense":
        messages.append(msg("house.setting does nothing beside house.tilt_permille_per_mm"))
    return messages


def all_idle_keys(settings: Settings) -> list[str]:
    """What a config and any of its scenarios give in vain."""
    taken = [
        msg(
            "scenarios.{name}: the folder '{name}' holds this scenario's working files and must "
            "not be uploaded; the site is in 'public_site'",
            name,
        )
        for name in settings.scenarios
        if name.casefold() == "public" and settings.publish.site
    ]
    return (
        idle_keys(settings)
        + taken
        + [
            f"scenarios.{name}: " + message
            for name, scenario in settings.scenarios.items()
            for message in idle_scenario_keys(scenario)
        ]
    )
