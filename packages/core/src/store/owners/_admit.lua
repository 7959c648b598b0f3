-- Applies an owner's limits to one prompt. Returns nothing, or {limit, ms until it lifts}.
local function admit(owner, now, promptsPerMinute, tokensPerDay)
  if promptsPerMinute == 0 and tokensPerDay == 0 then return end
  local day, today, minuteEnd, prompts =
    unpack(redis.call('HMGET', owner, 'day', 'today', 'minuteEnd', 'prompts'))

  if tokensPerDay > 0 and tonumber(day) == math.floor(now / DAY_MS) and tonumber(today) >= tokensPerDay then
    return { 'token_budget_exceeded', DAY_MS - now % DAY_MS }
  end
  if promptsPerMinute == 0 then return end
  if not minuteEnd or tonumber(minuteEnd) <= now then minuteEnd, prompts = now + 60000, 0 end
  if tonumber(prompts) >= promptsPerMinute then return { 'rate_limited', minuteEnd - now } end
  redis.call('HSET', owner, 'minuteEnd', minuteEnd, 'prompts', prompts + 1)
end
