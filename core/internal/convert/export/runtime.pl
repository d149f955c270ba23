%!  resource(+Loads, +Capacity) is semidet.
%
%   The loads in force never add up to more than Capacity. The sum rises only where
%   a load starts, so those times are the ones to check, whatever the horizon.
resource(Loads, Capacity) :-
    maplist(fits_at_start(Loads, Capacity), Loads).

fits_at_start(Loads, Capacity, load(Time, _, _)) :-
    foldl(add_load(Time), Loads, 0, Sum),
    Sum #=< Capacity.

add_load(Time, load(Start, End, Demand), Sum, Sum + InForce * Demand) :-
    InForce #<==> (Start #=< Time #/\ Time #< End).

greatest([First|Rest], Result) :-
    foldl(greater, Rest, First, Greatest),
    Result #= Greatest.

greater(A, B, max(A, B)).

in_table(Columns, Number) :-
    table_rows(Number, Rows),
    same_length(Columns, Tuple),
    tuples_in([Tuple], Rows),
    Tuple = Columns.

%!  instance(-Pairs) is nondet.
%
%   Each instance once.
instance(Pairs) :-
    problem(Entries, Variables, _),
    settle(Entries, Variables, Pairs).

settle(Entries, Variables, Pairs) :-
    label_role(product, Entries),
    label_process(Entries),
    once(labeling([ff, bisect], Variables)),
    pairs(Entries, Pairs).

%!  configuration(-Pairs) is nondet.
%
%   Each configuration that some instance has, once.
configuration(Pairs) :-
    problem(Entries, Variables, _),
    label_role(product, Entries),
    once(settle(Entries, Variables, _)),
    include(has_role(product), Entries, Product),
    pairs(Product, Pairs).

%!  best(-Pairs) is semidet.
%
%   An instance of the least cost, by branch and bound.
best(Pairs) :-
    problem(Entries, Variables, Cost),
    improve(Entries, Variables, Cost, Pairs).

improve(Entries, Variables, Cost, Best) :-
    findall(Cost-Pairs, once(settle(Entries, Variables, Pairs)), [Reached-Found]),
    (   Cost #< Reached,
        improve(Entries, Variables, Cost, Better)
    ->  Best = Better
    ;   Best = Found
    ).

label_process(Entries) :-
    label_role(process, Entries),
    include(has_role(start), Entries, Starts),
    foldl(add_present_code, Starts, Times, []),
    labeling([min], Times),
    label_role(outcome, Entries).

label_role(Role, Entries) :-
    include(has_role(Role), Entries, Chosen),
    maplist(label_entry, Chosen).

label_entry(Entry) :-
    add_present_code(Entry, Codes, []),
    labeling([bisect], Codes).

has_role(Role, entry(_, Role, _, _, _)).

add_present_code(entry(_, _, Condition, Code, _), Codes, Rest) :-
    Present #<==> Condition,
    indomain(Present),
    (   Present = 1
    ->  Codes = [Code|Rest]
    ;   Codes = Rest
    ).

pairs(Entries, Pairs) :-
    findall(Path-Value,
            ( member(entry(Path, _, Condition, Code, Values), Entries),
              call(Condition),
              code_value(Values, Code, Value)
            ),
            Pairs).

code_value(listed(Values), Code, Value) :-
    nth0(Code, Values, Value).
code_value(scaled(Offset, Factor, Divisor), Code, Value) :-
    Value is (Offset + Factor * Code) rdiv Divisor.

main :-
    (   best(Pairs)
    ->  print_pairs(Pairs)
    ;   format(user_error, "There is no instance.~n", []),
        halt(1)
    ).

configurations :-
    forall(configuration(Pairs), print_pairs(Pairs)).

print_pairs(Pairs) :-
    maplist(member_json, Pairs, Members),
    atomic_list_concat(Members, ', ', Text),
    set_stream(user_output, encoding(utf8)),
    format("{~w}~n", [Text]).

member_json(Path-Value, Member) :-
    json(Path, Key),
    json(Value, Text),
    atomic_list_concat([Key, ': ', Text], Member).

json(Value, Text) :-
    string(Value),
    !,
    string_codes(Value, Codes),
    maplist(json_character, Codes, Characters),
    atomic_list_concat(Characters, Inner),
    atomic_list_concat(['"', Inner, '"'], Text).
json(Value, Text) :-
    rational(Value, _, Denominator),
    !,
    (   between(0, 18, Places),
        10^Places mod Denominator =:= 0
    ->  true
    ;   Places = 12
    ),
    format(atom(Text), "~*f", [Places, Value]).
json(Value, Value).

json_character(Code, Text) :-
    (   ( Code < 32 ; Code = 0'" ; Code = 0'\\ ; between(127, 159, Code) )
    ->  format(atom(Text), "\\u~|~`0t~16r~4+", [Code])
    ;   char_code(Text, Code)
    ).
