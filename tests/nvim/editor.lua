--- What the stories do and see. They run in a scratch folder, as
--- `nvim --clean --headless -l stories/NAME.lua SYGUS`.
local M = {}

local PATIENCE_MS = 120000

M.root = vim.fn.fnamemodify(arg[0], ":p:h:h:h:h")
M.binary = arg[1]
M.plugin = M.root .. "/editors/nvim"

--- Everything that the user has been told.
M.messages = {}
vim.notify = function(message)
  table.insert(M.messages, message)
end

function M.equal(found, expected)
  if not vim.deep_equal(found, expected) then
    error(("expected %s, found %s"):format(vim.inspect(expected), vim.inspect(found)), 2)
  end
end

function M.has(text, part)
  return text:find(part, 1, true) ~= nil
end

function M.contains(text, part)
  if not M.has(text, part) then
    error(("expected %q in:\n%s"):format(part, text), 2)
  end
end

function M.wait_until(what, holds)
  if not vim.wait(PATIENCE_MS, holds, 10) then
    local seen = { M.lenses(), M.hints(), M.messages, vim.diagnostic.get(0) }
    error(("timed out before %s: %s"):format(what, vim.inspect(seen)), 2)
  end
  M.equal(vim.v.errmsg, "")
end

--- Waits until the text that `read` returns has `part` in it.
function M.wait_for(read, part)
  M.wait_until(part .. " appeared", function()
    return M.has(read(), part)
  end)
end

function M.put_binary_on_path()
  vim.env.PATH = vim.fs.dirname(M.binary) .. ":" .. vim.env.PATH
end

--- Loads a plugin folder as a plugin manager does.
function M.load_plugin(folder)
  vim.opt.runtimepath:prepend(folder)
  vim.cmd("runtime! plugin/sygus.lua ftdetect/sygus.lua")
end

--- Loads the clone's plugin, for the binary under test.
function M.start()
  M.put_binary_on_path()
  M.load_plugin(M.plugin)
end

--- Lays out the plugin as the archive does, under `folder`, and returns the plugin's path.
function M.copy_plugin(folder)
  vim.fn.mkdir(folder .. "/editors", "p")
  M.equal(vim.system({ "cp", "-RL", M.plugin, folder .. "/editors" }):wait().code, 0)
  return vim.fs.abspath(folder .. "/editors/nvim")
end

function M.read(path)
  return table.concat(vim.fn.readfile(M.root .. "/" .. path), "\n")
end

function M.open(name, text)
  vim.fn.writefile(vim.split(text, "\n"), name)
  vim.cmd("silent edit! " .. vim.fn.fnameescape(name))
end

--- Opens a problem, and returns the client once it is attached.
function M.open_problem(name, text)
  M.open(name, text)
  M.wait_until("the server attached", function()
    return #vim.lsp.get_clients({ bufnr = 0 }) == 1
  end)
  return vim.lsp.get_clients({ bufnr = 0 })[1]
end

--- The lines of a set-up that docs/neovim.md gives under a heading.
function M.documented_setup(heading)
  return assert(M.read("docs/neovim.md"):match("## " .. heading .. "\n.-```lua\n(.-)```"))
end

function M.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true), "\n")
end

function M.replace(old, new)
  for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local first, last = line:find(old, 1, true)
    if first then
      vim.api.nvim_buf_set_text(0, row - 1, first - 1, row - 1, last, vim.split(new, "\n"))
      return
    end
  end
  error(("there is no %q in:\n%s"):format(old, M.text()), 2)
end

--- Answers the next menu.
function M.choose(title)
  vim.ui.select = function(items, options, on_choice)
    local titles = vim.tbl_map(options.format_item, items)
    on_choice(assert(items[vim.fn.index(titles, title) + 1], vim.inspect(titles)))
  end
end

function M.code_action(title)
  M.choose(title)
  vim.lsp.buf.code_action()
end

--- The lenses that are drawn, a line for each place.
function M.lenses()
  local lines = {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true })) do
    local details, line = mark[4], ""
    for _, chunk in ipairs(details.virt_lines and details.virt_lines[1] or details.virt_text or {}) do
      line = line .. (M.has(tostring(chunk[2]), "Lens") and chunk[1] or "")
    end
    table.insert(lines, line ~= "" and line or nil)
  end
  return table.concat(lines, "\n")
end

--- The inlay hints, on all lines or on those that hold `part`.
function M.hints(part)
  local labels = {}
  for _, entry in ipairs(vim.lsp.inlay_hint.get({ bufnr = 0 })) do
    if M.has(vim.fn.getline(entry.inlay_hint.position.line + 1), part or "") then
      table.insert(labels, entry.inlay_hint.label)
    end
  end
  return table.concat(labels, "\n")
end

function M.said()
  return table.concat(M.messages, "\n")
end

--- Waits for a diagnostic with a field of this value, and returns it and the text that it marks.
function M.wait_for_mark(field, value)
  local mark
  M.wait_until(("a mark with the %s %s"):format(field, value), function()
    mark = vim.iter(vim.diagnostic.get(0)):find(function(candidate)
      return candidate[field] == value
    end)
    return mark ~= nil
  end)
  local lines = vim.api.nvim_buf_get_text(0, mark.lnum, mark.col, mark.end_lnum, mark.end_col, {})
  return mark, table.concat(lines, "\n")
end

function M.wait_for_state(state)
  M.wait_until("the state was " .. state, function()
    return select(2, require("sygus").status()) == state
  end)
end

function M.health()
  vim.cmd("silent checkhealth sygus")
  local report = M.text()
  vim.cmd("bwipeout!")
  return report
end

return M
