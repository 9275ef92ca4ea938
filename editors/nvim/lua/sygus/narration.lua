--- A job's events, as lines of the log. docs/events.md describes their fields.
local M = {}

---@type table<string, string?>
local FAILURES = {
  initial = "false in an initial state",
  preserved = "not preserved by a step",
  post = "does not imply the postcondition",
}

---@param bindings { name: string, value: string }[]
---@return string
local function values(bindings)
  local equations = vim.tbl_map(function(binding)
    return binding.name .. " = " .. binding.value
  end, bindings)
  return table.concat(equations, ", ")
end

---@param heading string
---@param definitions { text: string }[]
---@return string[]
local function defined(heading, definitions)
  local lines = { heading }
  for _, definition in ipairs(definitions) do
    table.insert(lines, "  " .. definition.text)
  end
  return lines
end

---@param event table
---@return string[]
local function counterexample(event)
  local failure = FAILURES[event.condition]
    or ("violates constraint %d"):format(event.constraint + 1)
  local lines = { ("round %d: %s"):format(event.round, failure) }
  if type(event.next) == "table" then
    return vim.list_extend(
      lines,
      { "  before: " .. values(event.state), "  after:  " .. values(event.next) }
    )
  end
  return vim.list_extend(lines, #event.state > 0 and { "  at: " .. values(event.state) } or {})
end

---@param found table
---@return string[]
local function ambiguity(found)
  return {
    "the examples leave open: " .. values(found.input),
    "  the answer returns " .. found.output,
    ("  this fits them too, and returns %s:"):format(found.rivalOutput),
    "  " .. found.rival.text,
  }
end

---@param event table
---@return string[]
local function finished(event)
  if event.outcome == "solved" then
    return defined(("proved in %.2f s (%s)"):format(event.seconds, event.engine), event.answer)
  elseif event.outcome ~= "infeasible" then
    local lemmas = event.partial and defined("proved, but not an answer:", event.partial) or {}
    return vim.list_extend({ "no result: " .. event.reason }, lemmas)
  end
  local lines = { "infeasible: " .. event.evidence.summary }
  local expected = 0
  for _, entry in ipairs(event.evidence.trace) do
    if entry.step > expected then
      table.insert(lines, ("  … %d more steps …"):format(entry.step - expected))
    end
    expected = entry.step + 1
    table.insert(lines, ("  step %s: %s"):format(entry.step, values(entry.state)))
  end
  if #event.evidence.input > 0 then
    table.insert(lines, "  at: " .. values(event.evidence.input))
  end
  return lines
end

--- What to say about an event: nothing for progress and Ω, which the lenses show.
---@param event table
---@return string[]
function M.of(event)
  if event.event == "started" then
    return { "── " .. vim.fn.fnamemodify(vim.uri_to_fname(event.uri), ":~:.") }
  elseif event.event == "candidate" then
    return defined(
      ("round %d: %s"):format(event.round, event.lemma and "lemma" or "candidate"),
      event.definitions
    )
  elseif event.event == "counterexample" then
    return counterexample(event)
  elseif event.event == "finished" then
    return finished(event)
  elseif event.event == "omega" and event.ambiguity then
    return ambiguity(event.ambiguity)
  end
  return {}
end

return M
