-- The events since the reply under way last started. The reducer folds them into that reply.
local function liveEvents(log, start)
  local events = {}
  if start then
    for i, entry in ipairs(redis.call('XRANGE', log, start, '+')) do events[i] = entry[2][2] end
  end
  return events
end
