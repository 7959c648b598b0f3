-- A change of branch or of feedback is a few bytes to ask for, but logs whole messages and may walk many turns.
-- So an owner has an allowance of such work, in bytes a minute, which grows with their limit on prompts.
local BYTES_PER_PROMPT, BYTES_PER_TURN_MOVED = 262144, 256

-- Returns nothing, or {refusal, ms until the allowance is new}.
local function checkAllowance(owner, now, promptsPerMinute)
  local own, minuteEnd, spent = unpack(redis.call('HMGET', owner, 'promptsPerMinute', 'changesEnd', 'changes'))
  local allowance = (own or promptsPerMinute) * BYTES_PER_PROMPT
  if allowance > 0 and tonumber(minuteEnd or 0) > now and tonumber(spent) >= allowance then
    return { 'too_many_changes', minuteEnd - now }
  end
end

local function spendAllowance(owner, now, bytes, turnsMoved)
  local created, minuteEnd, spent = unpack(redis.call('HMGET', owner, 'created', 'changesEnd', 'changes'))
  if not created then return end
  if tonumber(minuteEnd or 0) <= now then minuteEnd, spent = now + 60000, 0 end
  redis.call('HSET', owner, 'changesEnd', minuteEnd, 'changes', spent + bytes + turnsMoved * BYTES_PER_TURN_MOVED)
end
