"""The figures, as vector graphics. Each is drawn from numbers that the numerics layer has computed."""
