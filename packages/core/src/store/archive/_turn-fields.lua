-- All that is stored of a finished turn. A field that is missing here does not survive the archive.
local TURN_FIELDS = { 'prompt', 'hidden', 'reply', 'progress', 'feedback', 'parent', 'next', 'versions', 'aside', 'left' }

local function fieldsOf(turn)
  local names = {}
  for i, name in ipairs(TURN_FIELDS) do names[i] = name .. ':' .. turn end
  return names
end
