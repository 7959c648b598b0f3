-- The events since the reply under way last started, as a JSON array. The reducer folds them into that reply.
-- One string is much quicker to send and to read than a long reply's hundreds.
local function liveEvents(log, start)
  local events = {}
  if start then
    for i, entry in ipairs(redis.call('XRANGE', log, start, '+')) do events[i] = entry[2][2] end
  end
  return '[' .. table.concat(events, ',') .. ']'
end
