% A ProdProc model in MiniZinc. Each solution is printed as an instance, in JSON.
%
%   minizinc FILE                                 one instance; the best, if there is an objective
%   minizinc -a -D only_product=true FILE         every configuration, one a line

include "all_different.mzn";
include "cumulative.mzn";
include "table.mzn";

opt bool: only_product;
bool: with_process = if occurs(only_product) then not deopt(only_product) else true endif;
