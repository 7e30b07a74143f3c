# Test Section A of the MBTA subway extension, North Station, Boston, with coupled flow and its own calendar.
# Figures, tables and sections are those of MIT and MBTA (1972), M.I.T. Test Section Instrumentation; II is its Part II.
# "Inferred" is worked back from its tables, and "assumed" is not in it. The ground is at +121 ft (table A-8).
# The soils, sheeting and struts are those of test-section-b-coupled.yaml (appendix I-C), which derives them.
version: 1
title: Test Section A, North Station, Boston, with coupled flow
units: {length: ft, force: kip}
excavation: {width: 35}   # II 1
water:
  table: 6                # inferred from table 5.5.1 and figure 5.3.3
  source: table           # the best estimate of 5.2.2 keeps the fill near its static head
layers:                   # thickness and weight: inferred from table 5.5.1
  - name: fill
    thickness: 11
    unit_weight: 0.100
    k0: 0.43
    model: mohr-coulomb
    modulus: 70
    poisson: 0.3
    friction: 35
    permeability: 500e-6 cm/s
  - name: silt
    thickness: 33.5
    unit_weight: 0.114
    k0: 0.5
    model: hardening-soil
    drainage: undrained
    friction: 30
    m: 1
    pref: 1.54
    eoed: 43.9
    e50: 298
    initial_modulus_from: hyperbola
    poisson: 0.2
    permeability: 30e-6 cm/s
  - name: till
    thickness: 25.5       # assumed: the rock is 10 ft below the toe
    unit_weight: 0.135
    k0: 1
    model: mohr-coulomb
    modulus: 900
    poisson: 0.3
    friction: 38
    permeability: {horizontal: 130e-6 cm/s, vertical: 13e-6 cm/s}
# The buildings were underpinned, and their weight is not given: they are left out.
zones:
  - name: trench          # its size: II 4.5; modulus and friction: appendix I-C; otherwise assumed to be like the fill
    existing: true
    from: 0
    to: 5
    top: 0
    bottom: 15
    unit_weight: 0.100
    model: mohr-coulomb
    modulus: 7
    poisson: 0.3
    friction: 28
    permeability: 500e-6 cm/s
wall:
  length: 60              # II 2
  ei: 56295               # assumed: ZP38, bonded to the soil
  ea: 322758
  leakage: {permeability: 0.1e-6 cm/s, thickness: 1}  # 5.2.2
# Depths are inferred from figure 5.3.7. The spacing is that of the stations in figure A-4.
# The design loads are in a lost figure. Inferred: B's were 3.2 kips for each lb/ft of strut (figure 5.3.6, table A-3),
# and these struts average 107 and 129 lb/ft (table A-2). As at B, a quarter of the design load is assumed to stay.
struts:
  - {name: S1, depth: 4, spacing: 12, stiffness: 6490, tension: false}
  - {name: S2, depth: 18, spacing: 12, stiffness: 6490, tension: false, preload: 7.1}
  - {name: S3, depth: 33, spacing: 12, stiffness: 6490, tension: false, preload: 8.6}
# Many wells were to hold +95 ft in the till (II 4.2 and 5). Assumed: they do, in the 5 ft between the sheeting and
# the building (II 7), once the floor is below that level.
wells:
  - {name: recharge, distance: 5, top: 44.5, bottom: 60, level: 26}
# Digging ran from January to May 1969 (II 1). A strut's date is the median for its level in table A-2, or for S1
# the only one in January. Each floor was 2 ft below its struts, and waited 3 days for them (II 4.4).
stages:
  - {excavate: 6, days: 3, date: 1969-01-04}
  - wait: 3
  - {install: S1, date: 1969-01-07}
  - {excavate: 20, date: 1969-01-28}
  - wait: 3
  - {install: S2, date: 1969-01-31}
  - {excavate: 35, date: 1969-03-15}
  - {install: recharge}
  - wait: 3
  - {install: S3, date: 1969-03-18}
  - {name: full depth, excavate: 45, date: 1969-05-31}
mesh: {size: 2, extent: 200}
analysis: {consolidation: coupled}
