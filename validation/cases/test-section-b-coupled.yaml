# Test Section B of the MBTA subway extension, North Station, Boston, with coupled flow and its own calendar.
# Figures, tables and sections are those of MIT and MBTA (1972), M.I.T. Test Section Instrumentation; II is its Part II.
# "Inferred" is worked back from its tables, "assumed" is not in it, and "circular" rests on the measurements.
# The ground is at +115 ft (table A-8). docs/test-sections.md gives the results and the fit.
version: 1
title: Test Section B, North Station, Boston, with coupled flow
units: {length: ft, force: kip}
excavation: {width: 37}   # II 1
water:
  table: 6                # +109 ft, II 5
  source: far             # circular: the heads were far below static, so the table is left free to fall
# Moduli, friction and k0: figure 5.3.10. Permeability: figure 5.2.1. Thickness and weight: inferred from table 5.5.1.
layers:
  - name: fill
    thickness: 26
    unit_weight: 0.100
    k0: 0.43
    model: mohr-coulomb
    modulus: 70
    poisson: 0.3
    friction: 35
    permeability: 500e-6 cm/s
  - name: silt
    thickness: 12
    unit_weight: 0.119
    k0: 0.5
    model: hardening-soil
    drainage: undrained
    friction: 30          # appendix I-C took k0 as 1 - sin(friction)
    m: 1                  # a constant Cc
    pref: 1.54            # its vertical effective stress, table 5.5.1
    eoed: 43.9            # ln 10 (1 + e0) pref / Cc, by the definition of Cc; e0 0.8836 and Cc 0.152, table 5.5.1
    e50: 298              # 180, made drained by 1.2 / 1.45 as in appendix I-C, and divided by k0 to bring it to pref
    initial_modulus_from: hyperbola  # that modulus is one of shear alone; eur is the default, 3 e50
    poisson: 0.2          # assumed
    permeability: 30e-6 cm/s
  - name: organic silt
    thickness: 6
    unit_weight: 0.098
    k0: 0.5
    model: hardening-soil
    drainage: undrained
    friction: 30
    m: 1
    pref: 2.06
    eoed: 13.05           # e0 1.944 and Cc 1.07
    e50: 331              # from 200
    initial_modulus_from: hyperbola
    poisson: 0.2
    ocr: 1.2              # table 5.5.1
    permeability: 2.6e-6 cm/s
  - name: till
    thickness: 20         # assumed: 4 ft below the toe, for the jointed rock, and the thicker till to the north (II 2)
    unit_weight: 0.135
    k0: 1
    model: mohr-coulomb
    modulus: 900
    poisson: 0.3
    friction: 38
    permeability: {horizontal: 130e-6 cm/s, vertical: 13e-6 cm/s}
wall:
  length: 60              # 5.4.2; as built it stopped at 56 ft in the south, and went deeper in the north
  ei: 56295               # assumed: ZP38 of table 3.4.1, bonded to the soil
  ea: 322758
  leakage: {permeability: 0.1e-6 cm/s, thickness: 1}  # 5.2.2
# Depths are inferred from figure 5.3.6. The spacing is that of the stations in figure A-5.
# The stiffness is the steel's alone, from the footnote in chapter 2: 4.17e6 x 0.336 / (18 x 12). Wedges cannot pull.
# Jacks gave half the design loads of figure 5.3.6, and the wedges lost an unstated part of that (II 4.3).
# Assumed: they lost half, which is midway between none and all. That leaves design load / 4 / 12.
struts:
  - {name: S1, depth: 4, spacing: 12, stiffness: 6490, tension: false}
  - {name: S2, depth: 23, spacing: 12, stiffness: 6490, tension: false, preload: 10.3}
  - {name: S3, depth: 36, spacing: 12, stiffness: 6490, tension: false, preload: 12.6}
  - {name: S4, depth: 46, spacing: 12, stiffness: 6490, tension: false, preload: 11.8}
  - {name: S5, depth: 52, spacing: 12, stiffness: 6490, tension: false, preload: 12.8}
surcharges:
  - {name: building, pressure: 0.5, to: 85, existing: true}  # 5.3.3; assumed to start at the wall
# The wells were to hold +95 ft in the till (II 4.2). Their places, rates and dates are not given.
# Circular: they are put beyond the building, since the head fell markedly as far out as 70 ft (II 5).
wells:
  - {name: recharge, distance: 85, top: 44, bottom: 64, level: 20}
piezometers:
  - {name: PBE-5, distance: 20, depth: 55.6}  # table A-6 and II 5
# A strut's date is the median for its level in table A-3. Digging ran from September 1967 to November 1968 (II 1).
# A floor waited up to two weeks for its struts (II 4.4). The floors are inferred, 2 ft below each strut (5.2.2).
stages:
  - {excavate: 6, days: 81, date: 1967-11-21}
  - wait: 14
  - {install: S1, date: 1967-12-05}
  - {excavate: 25, date: 1968-02-27}
  - wait: 14
  - {install: S2, date: 1968-03-12}
  - {dewater: 60, days: 14}  # circular: the floor stood, so the sump of II 4.2 must have relieved the till
  - install: recharge
  - {excavate: 38, date: 1968-05-15}
  - wait: 14
  - {install: S3, date: 1968-05-29}
  - {excavate: 48, date: 1968-09-11}
  - wait: 14
  - {install: S4, date: 1968-09-25}
  - {excavate: 54, date: 1968-10-18}
  - wait: 14
  - {install: S5, date: 1968-11-01}
  - {name: full depth, excavate: 58, date: 1968-11-30}
mesh: {size: 2, extent: 200}  # the distance to the source of water is assumed
analysis: {consolidation: coupled}
