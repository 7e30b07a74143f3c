# A scenario as we would set one up for design: laws that can fail, a wall that
# can slip, crack and yield, struts that can only push, and a factor of safety.
# The values are illustrative.
version: 1
title: Nine-metre cut in sand over clay
units: {length: m, force: kN}
excavation: {width: 18}
water: {table: 2.5}
layers:
  - {name: sand, thickness: 4, model: hardening-soil, relative_density: 0.5}
  - {name: clay, thickness: 20, unit_weight: 19, k0: 0.8, model: hardening-soil, drainage: undrained,
     su: {top: 50, gradient: 4}, e50: 15 MPa, eur: 50 MPa, m: 0.8, poisson: 0.2, g0: 80 MPa, gamma07: 2.0e-4}
wall: {length: 14, ei: 160000, ea: 4.5e+6, yield_moment: 800, interface: {ratio: 0.67}, crack: flooded}
struts:
  - {name: S1, depth: 1.5, stiffness: 60000, capacity: 400, tension: false, spacing: 5}
  - {name: S2, depth: 5.5, stiffness: 90000, capacity: 700, tension: false, spacing: 5, preload: 100}
surcharges: [{name: street, pressure: 10, from: 2, to: 14, existing: true}]
stages:
  - excavate: 2
  - install: S1
  - excavate: 6
  - install: S2
  - {excavate: 9, safety: true}
limits: {wall_deflection: 40 mm, settlement: 25 mm}
mesh: {size: 0.4}
