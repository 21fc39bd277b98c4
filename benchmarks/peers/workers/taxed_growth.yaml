# Baxter's growth model with a flat tax. Logs of capital and consumption make the rule nearly
# linear, which suits splines. Values after a dollar sign are filled in from our scenario.
name: Growth with a tax

symbols:
  exogenous: [A]
  states: [log_k]
  controls: [log_c]
  parameters: [alpha, beta, delta, sigma, tau]

equations:
  transition: |
    log_k[t] = log(A[t-1]*exp(alpha*log_k[t-1]) + (1-delta)*exp(log_k[t-1]) - exp(log_c[t-1]))
  arbitrage: |
    1 - beta*exp(sigma*(log_c[t] - log_c[t+1]))*((1-tau)*alpha*A[t+1]*exp((alpha-1)*log_k[t+1]) + 1 - delta) ⟂ -inf <= log_c[t] <= inf

calibration:
  alpha: $capital_share
  beta: $discount_factor
  delta: $depreciation
  sigma: $risk_aversion
  tau: $tax_rate
  stay: $stay_probability
  A: ($tfp_low + $tfp_high)/2
  log_k: log($capital)
  log_c: log($consumption)

exogenous: !MarkovChain
  values: [[$tfp_low], [$tfp_high]]
  transitions: [[stay, 1-stay], [1-stay, stay]]

# The benchmark replaces this grid with its own.
domain:
  log_k: [log_k - 0.5, log_k + 0.5]

options:
  grid: !Cartesian
    orders: [20]
