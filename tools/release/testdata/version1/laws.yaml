# The choices of Hardening Soil, a given su, and NGI-ADP. It is no real site.
version: 1
title: Three laws
units: {length: m, force: kN}
excavation: {width: 12}
water: {table: 2, flow: static}
layers:
  - name: sand
    thickness: 3
    unit_weight: 17
    saturated_weight: 20
    k0: 0.45
    model: hardening-soil
    strength: friction
    poisson: 0.2
    friction: 34
    e50: 25000
    m: 0.5
    g0: 90000
    gamma07: 2.0e-4
    initial_modulus_from: hyperbola
    stiffness_by: mean-stress
    cap_modulus_by: past-stress
    small_strain_curve: doubled
  - name: silt
    thickness: 2
    unit_weight: 19
    k0: 0.7
    model: hardening-soil
    drainage: undrained
    cavitation: 50
    strength: su
    su: 40
    friction: 26
    poisson: 0.2
    e50: 8000
    m: 0.8
    g0: 40000
    gamma07: 2.0e-4
    initial_modulus_from: test
    stiffness_by: minor-stress
    small_strain_curve: standard
  - name: clay
    thickness: 5
    unit_weight: 18
    k0: 0.7
    model: ngi-adp
    modulus: 40000
    poisson: 0.495
    su: {top: 45, gradient: 2}
    anisotropy: {horizontal: 0.5, inclined: 0.7}
    failure_strain: {active: 0.02, inclined: 0.03, passive: 0.04}
  - name: till
    thickness: 6
    unit_weight: 21
    k0: 0.8
    model: hardening-soil
    poisson: 0.29
    friction: 28
    cohesion: 6
    e50: 8500
    eoed: 6150
    eur: 25750
    m: 0.7
    k0nc: 0.8
    g0: 60000
    gamma07: 3.0e-4
    initial_modulus: 15460
    cap_modulus_by: present-stress
    small_strain_curve: brick
wall: {length: 9, ei: 120000, ea: 4.0e+6, interface: {ratio: 0.67}}
struts:
  - {name: S1, depth: 1, stiffness: 90000}
stages:
  - excavate: 1.5
  - install: S1
  - excavate: 5
mesh: {size: 1, extent: 24, growth: 1.5}
