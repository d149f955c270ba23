% A ProdProc model as a CLP(FD) program for SWI-Prolog.
%
%   swipl -g main -t halt FILE              one instance as JSON; the best, if there is an objective
%   swipl -g configurations -t halt FILE    every configuration, one a line
%
% At the top level, instance/1, best/1 and configuration/1 give lists of Path-Value.

:- use_module(library(clpfd)).
:- dynamic table_rows/2.

%!  problem(-Entries, -Variables, -Cost) is semidet.
%
%   Posts the constraints. In entry(Path, Role, Condition, Code, Values), the path
%   exists while Condition holds, and Values says what its variable's codes mean.
