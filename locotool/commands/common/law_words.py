"""What a person calls each life law, and each of its parameters."""

from locotool.language import tr_in


def law_words() -> dict[str, str]:
    return {
        "exponential": tr_in("law", "exponential"),
        "weibull": tr_in("law", "weibull"),
        "gamma": tr_in("law", "gamma"),
        "normal": tr_in("law", "normal"),
        "lognormal": tr_in("law", "lognormal"),
        "dn": tr_in("law", "dn"),
    }


def parameter_words() -> dict[str, str]:
    return {
        "mean": tr_in("parameter", "mean"),
        "scale": tr_in("parameter", "scale"),
        "median": tr_in("parameter", "median"),
        "sd": tr_in("parameter", "sd"),
        "shape": tr_in("parameter", "shape"),
        "sigma": tr_in("parameter", "sigma"),
        "cv": tr_in("parameter", "cv"),
        "threshold": tr_in("parameter", "threshold"),
    }
