-- Waits for diagnostics, completes after `grid.` as a person would, and prints both as JSON.
local function when(condition, action)
  if condition() then return action() end
  vim.defer_fn(function() when(condition, action) end, 100)
end

local function diagnostics()
  return vim.tbl_map(function(found)
    local text = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})
    return { text = text[1], severity = vim.diagnostic.severity[found.severity], message = found.message }
  end, vim.diagnostic.get(0))
end

local function has_two_errors()
  return #vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) >= 2
end

when(has_two_errors, function()
  local seen = { diagnostics = diagnostics() }
  vim.api.nvim_input("Gogrid.<C-x><C-o>")
  when(function() return vim.fn.pumvisible() == 1 end, function()
    seen.completions = vim.tbl_map(function(item) return item.word end, vim.fn.complete_info().items)
    io.stdout:write(vim.json.encode(seen))
    vim.cmd("qall!")
  end)
end)
