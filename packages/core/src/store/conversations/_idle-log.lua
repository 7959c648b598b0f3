-- An idle conversation's log expires, and only its last cursor is kept.

-- Gives the log its conversation's life, and puts that cursor back so that a client which holds it can resume.
local function reopenLog(log, meta, last)
  if expireWith(log, meta) or redis.call('EXISTS', log) == 1 then return end
  redis.call('XADD', log, last, 'e', '')
  expireWith(log, meta)
end

local function retireLog(log, resumeMs)
  redis.call('PEXPIRE', log, resumeMs, 'LT')
end
