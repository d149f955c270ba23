% A ProdProc model in MiniZinc. Each solution is printed as an instance, in JSON.
%
%   minizinc FILE                                 one instance; the best, if there is an objective
%   minizinc -a -D only_product=true FILE         every configuration, one a line

include "all_different.mzn";
include "cumulative.mzn";
include "table.mzn";

opt bool: only_product;
bool: with_process = if occurs(only_product) then not deopt(only_product) else true endif;

% A solver that lists solutions looks for one value only of an introduced variable.
annotation in_full;
ann: of_process = if with_process then in_full else var_is_introduced endif;
