# A scenario for brace: half of a symmetric cut in level layers on a rigid base.
# Depths run down from the ground, and distances run back from the wall.
# The values are illustrative. "brace check FILE" shows every default.
version: 1
title: Eight-metre cut in clay

# Length is m or ft; force is kN, MN, N, kip or lb. Every plain number is in
# these units, but any number may carry its own, as in "30 MPa" or "500 psf".
units: {length: m, force: kN}

excavation: {width: 16}            # wall to wall
water: {table: 2}                  # leave out for dry ground

layers:                            # from the top down, to a firm stratum
  - name: soft clay
    thickness: 11
    unit_weight: 17.5              # total
    k0: 0.65                       # of effective stress
    model: tresca                  # or linear, bilinear, nonlinear, mohr-coulomb, hardening-soil
    modulus: {top: 10 MPa, gradient: 1000}   # a number, {top, gradient} or {ratio}
    poisson: 0.49
    su: {top: 30, gradient: 1.5}
  - name: stiff clay
    thickness: 14
    unit_weight: 19.5
    k0: 0.9
    model: tresca
    modulus: {top: 80 MPa, gradient: 8000}
    poisson: 0.49
    su: 100
  # Sand, which is drained and so makes brace solve the seepage:
  # - {name: sand, thickness: 10, unit_weight: 20, k0: 0.45, model: mohr-coulomb, modulus: 150 MPa, poisson: 0.3, friction: 35}

wall:                              # per unit length; leave out for an open cut
  length: 14
  ei: 120000
  ea: 4.0e+6
  interface: {ratio: 0.67}         # share of the soil's strength; leave out for a bonded wall

struts:                            # per unit length; spacing turns load into force per strut
  - {name: S1, depth: 1.5, stiffness: 60000, spacing: 5}
  - {name: S2, depth: 5, stiffness: 90000, preload: 100, spacing: 5}

surcharges:
  - {name: street, pressure: 10, from: 2, to: 12, variable: true}   # a design code factors it as variable

stages:                            # one action each
  - load: street
  - excavate: 2                    # the new depth of the floor
  - install: S1
  - excavate: 5.5
  - install: S2
  - excavate: 8
    # safety: true                 # also find the factor of safety

limits: {wall_deflection: 40 mm}   # the report judges the results against these
mesh: {size: 0.4}                  # quick; leave out for the finer default
