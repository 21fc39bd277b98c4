# McMahon's economy with managed inventories. Values after a dollar sign are filled in from our
# scenario. Inventories follow productivity and capital closely, so the third state is what is
# left of their log. A box in these states then wastes no points on places never visited.
name: Inventories in motion

symbols:
  exogenous: [shock]
  states: [log_a, log_k, u]
  controls: [log_c, log_n, iota, s]
  parameters: [beta, gam, eta, b, alpha, delta, chi, w, v, rho, shear_a, shear_k]

definitions: |
  k[t] = exp(log_k[t])
  n[t] = exp(log_n[t])
  y[t] = exp(log_a[t] + alpha*log_n[t] + (1-alpha)*log_k[t])
  lam[t] = exp(-gam*log_c[t])
  p[t] = b*(1-n[t])^(-eta)*n[t]/(alpha*y[t])
  spare[t] = (iota[t] - w*iota[t]^2)*y[t] + exp(u[t] + shear_a*log_a[t] + shear_k*log_k[t]) - exp(log_c[t]) - s[t]
  xi[t] = ((k[t]^2 + 2*chi*spare[t])^0.5 - k[t])/chi
  log_k_end[t] = log_k[t] + log(1 - delta + xi[t])

equations:
  transition: |
    log_a[t] = rho*log_a[t-1] + shock[t]
    log_k[t] = log_k_end[t-1]
    u[t] = log((1-iota[t-1])*y[t-1] + (1-v)*s[t-1]) - shear_a*(rho*log_a[t-1] + shock[t]) - shear_k*log_k_end[t-1]
  # Equations 4, 5, 6 and 7.
  arbitrage: |
    1 + chi*xi[t]/k[t] - beta*(p[t+1]*(1-alpha)*y[t+1]/k[t+1] + lam[t+1]*(1 - delta + chi*xi[t+1]*(1 - delta + xi[t+1])/k[t+1]))/lam[t] ⟂ -inf <= log_c[t] <= inf
    p[t]/lam[t] - (iota[t] - w*iota[t]^2 + (1-iota[t])*beta*lam[t+1]/lam[t]) ⟂ -inf <= log_n[t] <= inf
    2*w*iota[t] - 1 + beta*lam[t+1]/lam[t] ⟂ 0 <= iota[t] <= 1
    1 - (1-v)*beta*lam[t+1]/lam[t] ⟂ 0 <= s[t] <= inf

calibration:
  beta: $discount_factor
  gam: $risk_aversion
  eta: $leisure_curvature
  b: $leisure_weight
  alpha: $labor_share
  delta: $depreciation
  chi: $investment_cost
  w: $delivery_cost
  v: $storage_cost
  rho: $tfp_persistence
  shear_a: $shear_a
  shear_k: $shear_k
  shock: 0
  log_a: 0
  log_k: log($capital)
  u: log($inventories) - shear_k*log_k
  log_c: log($consumption)
  log_n: log($hours)
  iota: $early_delivery
  s: 0

exogenous: !Normal
  Σ: [[$tfp_sd^2]]

# The benchmark replaces this grid with its own.
domain:
  log_a: [-0.1, 0.1]
  log_k: [log_k - 0.1, log_k + 0.1]
  u: [u - 0.1, u + 0.1]

options:
  grid: !Cartesian
    orders: [5, 5, 20]
