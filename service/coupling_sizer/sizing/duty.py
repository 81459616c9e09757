"""What is asked of a coupling. None is a figure that the caller did not give."""

from typing import Literal, NamedTuple

from coupling_sizer.sizing.parts import Connection, HubKind, Insert, Metal

LoadType = Literal["uniform", "non_uniform", "highly_dynamic"]
Application = Literal[
    "general",
    "positioning",
    "main_spindle",
    "gearbox",
    "hydraulic_pulsating",
    "hydraulic_alternating",
    "encoder",
]
Tube = Literal["standard", "cfk"]

ROOM_TEMPERATURE = 20.0
USUAL_LOAD_TYPE: LoadType = "non_uniform"
USUAL_STARTS_PER_HOUR = 120.0


class Duty(NamedTuple):
    rated_torque: float | None = None
    peak_torque: float | None = None
    load_torque: float | None = None
    load_peak_torque: float | None = None
    power: float | None = None
    speed: float | None = None
    rated_speed: float | None = None
    drive_inertia: float | None = None
    load_inertia: float | None = None
    temperature: float | None = None
    min_temperature: float | None = None
    starts_per_hour: float | None = None
    excitation_frequency: float | None = None
    load_type: LoadType | None = None
    application: Application | None = None
    gear_ratio: float | None = None
    atex: bool = False

    drive_shaft: float | None = None
    load_shaft: float | None = None
    lateral_misalignment: float | None = None
    angular_misalignment: float | None = None
    axial_misalignment: float | None = None
    max_outer_diameter: float | None = None
    max_length: float | None = None
    max_twist: float | None = None
    hub: HubKind | None = None
    insert: Insert | None = None

    shock_factor: float | None = None
    operating_factor: float | None = None
    start_factor: float | None = None

    # Torque limiters.
    connection: Connection | None = None
    acceleration_time: float | None = None
    feed_force: float | None = None
    screw_lead: float | None = None
    efficiency: float | None = None
    pulley_diameter: float | None = None
    max_allowed_torque: float | None = None

    # Line shafts.
    length: float | None = None
    tube: Tube | None = None
    tube_diameter: float | None = None
    tube_material: Metal | None = None
    tube_modulus: float | None = None
    tube_shear_modulus: float | None = None
    tube_density: float | None = None

    @property
    def working_temperature(self) -> float:
        return ROOM_TEMPERATURE if self.temperature is None else self.temperature

    @property
    def temperatures(self) -> tuple[float, ...]:
        """Both ends of the range in which the coupling works."""
        if self.min_temperature is None:
            return (self.working_temperature,)
        return self.working_temperature, self.min_temperature

    @property
    def power_speed(self) -> float | None:
        """The speed at which the drive delivers its power."""
        return self.rated_speed or self.speed

    @property
    def working_starts(self) -> float:
        return USUAL_STARTS_PER_HOUR if self.starts_per_hour is None else self.starts_per_hour

    @property
    def working_load_type(self) -> LoadType:
        return self.load_type or USUAL_LOAD_TYPE

    @property
    def working_connection(self) -> Connection:
        return self.connection or ("shafts" if self.drive_shaft and self.load_shaft else "flange")

    @property
    def has_inertias(self) -> bool:
        return self.drive_inertia is not None and self.load_inertia is not None
