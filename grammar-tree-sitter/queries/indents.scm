; Each open list indents by one step.
(_ "(") @indent.begin

")" @indent.branch

[
  (comment)
  (string)
] @indent.auto
