"""A vase with a 2 mm wall, as a build123d solid in vase.step."""

import build123d

import shapespline as ss

profile = ss.curve([(32, 0), (44, 22), (56, 55), (40, 120), (21, 168), (30, 190)])  # radius, height
vase = ss.revolution(profile).solid(thickness=2).to_build123d()
build123d.export_step(vase, "vase.step")
