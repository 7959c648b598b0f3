local MOST_TURNS, MOST_BYTES = 500, 262144

local function readFields(turns, turn)
  local fields, bytes = {}, 0
  for i, value in ipairs(redis.call('HMGET', turns, unpack(fieldsOf(turn)))) do
    if value then fields[#fields + 1], fields[#fields + 2], bytes = TURN_FIELDS[i], value, bytes + #value end
  end
  return fields, bytes
end

-- Reads turns whole, until their bytes are many. Returns {turn, its fields and their values} for each that Redis
-- has, and how many of `numbers` that took care of.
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
