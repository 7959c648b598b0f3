-- Reads turns whole, until their bytes are many. Returns {turn, its fields and their values} for each that Redis
-- has, and how many of `numbers` that took care of.
local FIELDS = { 'prompt', 'hidden', 'reply', 'progress', 'feedback', 'parent', 'next', 'versions', 'aside', 'left' }
local MOST_TURNS, MOST_BYTES = 500, 262144

local function readFields(turns, turn)
  local names, fields, bytes = {}, {}, 0
  for i, name in ipairs(FIELDS) do names[i] = name .. ':' .. turn end
  for i, value in ipairs(redis.call('HMGET', turns, unpack(names))) do
    if value then fields[#fields + 1], fields[#fields + 2], bytes = FIELDS[i], value, bytes + #value end
  end
  return fields, bytes
end

local function readRecords(turns, numbers)
  local records, read, bytes = {}, 0, 0
  while read < math.min(#numbers, MOST_TURNS) and bytes < MOST_BYTES do
    read = read + 1
    local fields, size = readFields(turns, numbers[read])
    if fields[1] == 'prompt' then records[#records + 1] = { tonumber(numbers[read]), fields } end
    bytes = bytes + size
  end
  return records, read
end
