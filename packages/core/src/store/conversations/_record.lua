-- Logs `events` (JSON objects, one a line) and publishes them behind `last`, the cursor before them,
-- by which a gateway sees a gap. Returns the last and the first new cursor; the caller stores the last.
local function record(meta, log, last, events)
  local news, first, from = last, nil, 1
  repeat
    local newline = string.find(events, '\n', from, true)
    local event = string.sub(events, from, (newline or 0) - 1)
    last = redis.call('XADD', log, '*', 'e', event)
    first = first or last
    news = news .. '\n{"cursor":"' .. last .. '",' .. string.sub(event, 2)
    from = newline and newline + 1
  until not from
  -- Redis drops a subscriber whose buffer overflows, so large news only says "read the log".
  redis.call('SPUBLISH', meta, #news <= 65536 and news or '')
  return last, first
end
