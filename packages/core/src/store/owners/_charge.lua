-- Adds usage to a conversation's and its owner's totals, and to the owner's count for the day.
local function charge(meta, owner, now, input, output, cost)
  local function add(key, spent, ...)
    redis.call('HSET', key, 'input', (spent[1] or 0) + input, 'output', (spent[2] or 0) + output,
      'cost', (spent[3] or 0) + cost, ...)
  end
  -- A conversation that was erased meanwhile leaves its owner to pay.
  local ofConversation = redis.call('HMGET', meta, 'input', 'output', 'cost', 'created')
  if ofConversation[4] then add(meta, ofConversation) end
  local spent = redis.call('HMGET', owner, 'input', 'output', 'cost', 'created', 'day', 'today')
  local created, day, today = unpack(spent, 4)
  if created then
    local thisDay = math.floor(now / DAY_MS)
    add(owner, spent, 'day', thisDay, 'today', (tonumber(day) == thisDay and today or 0) + input + output)
  end
end
