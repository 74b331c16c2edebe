"""A vase with a 2 mm wall, as a CadQuery solid in vase.step."""

import cadquery

import shapespline as ss

profile = ss.curve([(32, 0), (44, 22), (56, 55), (40, 120), (21, 168), (30, 190)])  # radius, height
vase = ss.revolution(profile).solid(thickness=2).to_cadquery()
cadquery.Workplane(obj=vase).export("vase.step")
