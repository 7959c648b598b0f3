-- An owner's limits on prompts. Those in the owner's own record win over the settings.
-- Returns {refusal, ms until it lifts, the limit}; or nil and, where prompts are limited, a function that counts one.
local function checkLimits(owner, now, rules)
  local ownPrompts, ownTokens, day, today, minuteEnd, prompts =
    unpack(redis.call('HMGET', owner, 'promptsPerMinute', 'tokensPerDay', 'day', 'today', 'minuteEnd', 'prompts'))
  local promptsPerMinute, tokensPerDay = tonumber(ownPrompts or rules.promptsPerMinute), tonumber(ownTokens or rules.tokensPerDay)

  local isToday = tonumber(day) == math.floor(now / DAY_MS)
  if rules.callsModel and tokensPerDay > 0 and isToday and tonumber(today) >= tokensPerDay then
    return { 'token_budget_exceeded', DAY_MS - now % DAY_MS, tokensPerDay }
  end
  if promptsPerMinute == 0 then return end
  if tonumber(minuteEnd or 0) <= now then minuteEnd, prompts = now + 60000, 0 end
  if tonumber(prompts) >= promptsPerMinute then return { 'rate_limited', minuteEnd - now, promptsPerMinute } end
  -- Counting is left to the caller, which may yet have to turn the prompt away.
  return nil, function() redis.call('HSET', owner, 'minuteEnd', minuteEnd, 'prompts', prompts + 1) end
end
