% Serves Dynare from one Octave process, in a folder that holds judge.mod and timed.mod.
% They are the same model. The first is in Dynare's default form, and is used only for errors.

function found = moments_in(oo)
  found = struct('covariances', oo.var, 'autocorrelations', diag(oo.autocorr{1}));
end

function options = for_moments(options, frequencies)
  options.order = 1;
  options.hp_filter = 1600;
  options.filtered_theoretical_moments_grid = frequencies;
  options.ar = 1;
  options.irf = 0;
  options.verbosity = 0;
  options.noprint = options.nograph = options.nodecomposition = true;
end

function y = by_newton(y, free, exogenous, parameters)
  for step = 1:8
    [residuals, jacobian] = judge.static(y, exogenous, parameters);
    rows = any(jacobian(:, free), 2);
    y(free) -= jacobian(rows, free) \ residuals(rows);
  end
end

function reply(answer)
  printf('\nreply: %s\n', jsonencode(answer));
  fflush(stdout);
end

asked = jsondecode(input('', 's'));
series = asked.series;

dynare judge noclearall nolog
largest_residual = @(y) max(abs(judge.static(y, oo_.exo_steady_state, M_.params)));
everything = true(M_.endo_nbr, 1);
% The file starts at our steady state, but leaves the reported series at zero.
ours = by_newton(oo_.steady_state, ismember(M_.endo_names, asked.reported), ...
                 oo_.exo_steady_state, M_.params);
nearby = M_.params;
nearby(strcmp(M_.param_names, 'xi_bar_')) *= 1 + asked.start_away;
start = by_newton(ours, everything, oo_.exo_steady_state, nearby);
oo_.steady_state = by_newton(ours, everything, oo_.exo_steady_state, M_.params);
[~, exact] = stoch_simul(M_, for_moments(options_, asked.exact_frequencies), oo_, series);
exact = moments_in(exact);

dynare timed noclearall nolog
options_ = for_moments(options_, asked.frequencies);
options_.solve_algo = asked.solve_algo;
options_.solve_tolf = options_.dynatol.f = asked.tolerance;
oo_.steady_state = start;
reply(struct('version', dynare_version(), 'exact', exact, 'our_residual', largest_residual(ours)));

while ~isempty(input('', 's'))
  started = cputime();
  [info, found] = stoch_simul(M_, options_, oo_, series);  % finds the steady state first
  seconds = cputime() - started;
  assert(info(1) == 0, 'Dynare failed with code %d', info(1));
  reply(struct('seconds', seconds, 'moments', moments_in(found), ...
               'residual', largest_residual(found.dr.ys), ...
               'steady_gap', max(abs(found.dr.ys - ours))));
end
