"""Starting points for the Size page: what its boxes hold, in US units."""

STARTING_POINTS = {
    # Example 8 of the catalog that sizing/formulas.py cites, with an installation added.
    "Hoist": {
        **{"speed": "1150", "stop_time": "0.5", "stops_per_hour": "120", "test_load": "150"},
        **{"shaft": "1-1/8", "frame": "184TC", "supply": "460 VAC", "switching": "dc", "ambient": "104"},
        **{"rotating-0-name": "motor", "rotating-0-inertia": "0.65"},
        **{"rotating-1-name": "drum", "rotating-1-inertia": "600", "rotating-1-ratio": "300"},
        **{"linear-0-name": "load", "linear-0-weight": "4940", "linear-0-diameter": "1.58 ft"},
        **{"linear-0-ratio": "300", "linear-0-incline": "90"},
    },
    # This and the next are invented.
    "Conveyor": {
        **{"speed": "1750", "stop_time": "0.5", "stops_per_minute": "6"},
        **{"shaft": "7/8", "supply": "460 VAC", "switching": "dc"},
        **{"rotating-0-name": "motor", "rotating-0-inertia": "0.3"},
        **{"linear-0-name": "belt and load", "linear-0-weight": "2000", "linear-0-diameter": "15"},
        **{"linear-0-ratio": "60", "linear-0-incline": "0"},
    },
    "Turntable": {
        **{"speed": "1750", "stop_time": "1", "stops_per_minute": "4"},
        **{"shaft": "5/8", "supply": "230 VAC", "switching": "dc"},
        **{"rotating-0-name": "motor", "rotating-0-inertia": "0.1"},
        **{"rotating-1-name": "table", "rotating-1-diameter": "72", "rotating-1-length": "1"},
        **{"rotating-1-material": "steel", "rotating-1-ratio": "150"},
        **{"rotating-2-name": "fixture", "rotating-2-shape": "prism", "rotating-2-length": "48"},
        **{"rotating-2-width": "24", "rotating-2-weight": "600", "rotating-2-ratio": "150"},
    },
    # Example 1 of the same catalog.
    "Plain motor": {"motor_power": "5", "speed": "1750", "shaft": "1-1/8", "frame": "184TC", "supply": "460 VAC"},
}
