function string: json_object(array[int] of string: members) =
  "{" ++ join(", ", [member | member in members where member != ""]) ++ "}\n";

% Writes dividend / divisor with some decimal places, halves away from zero.
function string: json_number(int: dividend, int: divisor, int: places) =
  let {
    int: unit = pow(10, places);
    int: rest = abs(dividend) mod divisor;
    int: fraction = if unit mod divisor = 0 then rest * (unit div divisor)
                    else (2 * rest * unit + divisor) div (2 * divisor) endif;
  } in
  if dividend < 0 then "-" else "" endif ++ show(abs(dividend) div divisor) ++
  if fraction = 0 then ""
  else "." ++ concat([show(fraction div pow(10, places - place) mod 10) | place in 1..places]) endif;
