import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { forAllAsync } from '../support/generators.js';
import { hereabouts, withFiles } from './run.js';

const cafes = `name,Seat count,age<5,band,x,y
Tea Room,48,yes,>30,1,0
Steam,9,no,<10,2,0
Mocha,30,no,=30,3,0
"Tea, Cake",,yes,,4,0
Kiosk,-2.5,no,<10,5,0`;

async function namesPassing(conditions: string[], file = cafes) {
  const where = conditions.flatMap((condition) => ['--where', condition]);
  const { stdout } = await hereabouts(['nearest', '-', '--at', '0,0', '-k', '9', '--format', 'json', ...where], file);
  return JSON.parse(stdout).map(({ properties }) => properties.name);
}

describe('--where', () => {
  it.each([
    [['seat_count>=30'], ['Tea Room', 'Mocha']],
    [['Seat count > 30'], ['Tea Room']],
    [['seatcount<=9'], ['Steam', 'Kiosk']],
    [['seatcount<-1'], ['Kiosk']],
    [['seatcount==30'], ['Mocha']],
    [
      ['seatcount>0', 'seatcount<48'],
      ['Steam', 'Mocha'],
    ],
    [['name~TEA'], ['Tea Room', 'Steam', 'Tea, Cake']],
    [['name~tea, c'], ['Tea, Cake']],
    [['name~room,kio'], ['Tea Room', 'Kiosk']],
    [['name!~tea', 'seatcount>0'], ['Mocha']],
    [['name~.*'], []],
    [['age<5=yes'], ['Tea Room', 'Tea, Cake']],
    [['band=>30'], ['Tea Room']],
  ])('keeps for %j: %j', async (conditions, names) => {
    expect(await namesPassing(conditions)).toEqual(names);
  });

  it('compares numbers by the decimal mark of their column', async () => {
    const file = 'name;price;x;y\nA;1.200,5;1;0\nB;4,5;2;0\nC;1.100;3;0';
    expect(await namesPassing(['price>1000'], file)).toEqual(['A', 'C']);
  });

  it('tells of values that are no numbers', async () => {
    const { stderr } = await hereabouts('nearest - --at 0,0 --where n>1', 'n,x,y\n2,0,0\nmany,1,1');
    expect(stderr).toMatch(/left out 1 row with no number in "n", such as "many"/);
  });

  it.each([
    ['seatcount=>30', /unknown operator/],
    ['seatcount=<30', /unknown operator/],
    ['seatcount<>30', /unknown operator/],
    ['seatcount+=30', /unknown operator/],
    ['name~=tea', /unknown operator/],
    ['seatcount>many', /"many" is none/],
    ['name>3', /"name" holds other values/],
  ])('refuses %s', async (condition, message) => {
    const result = await hereabouts(`nearest - --at 0,0 --where ${condition}`, cafes);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });

  it('takes no run of signs for an operator that it does not spell', async () => {
    const file = 'name,n,x,y\nlow,1,1,0\nmid,2,2,0\nhigh,3,3,0';
    const meanings = {
      '=': 'mid',
      '==': 'mid',
      '~': 'mid',
      '<': 'low',
      '<=': 'low,mid',
      '>': 'high',
      '>=': 'mid,high',
    };
    const known = { ...meanings, '!=': 'low,high', '!==': 'low,high', '!~': 'low,high' };
    await forAllAsync(150, fc.string({ unit: fc.constantFrom(...'=<>!~*:'), maxLength: 3 }), async (signs: string) => {
      const { status, stdout } = await hereabouts(`nearest - --at 0,0 -k 3 --where n${signs}2`, file);
      const names = stdout.match(/low|mid|high/g)?.join();
      // After ~ comes any text, which these rows do not contain.
      if (signs in known) expect(names).toBe(known[signs]);
      else if (!/^!?~/.test(signs)) expect(status).toBe(2);
    });
  });
});

describe('a place in --at', () => {
  it.each(["'name=tea room'", 'name~room', 'seatcount>40'])('is found by %s', async (at) => {
    const { stdout } = await withFiles({ cafes })(`nearest cafes --at ${at} --where name=Mocha`);
    expect(stdout).toMatch(/^The place nearest to Tea Room\n.*1 +2 +Mocha/s);
  });

  it.each([
    ['name~tea', /3 places pass .*Tea Room at 1,0/],
    ['seatcount>99', /no place passes/],
    ['name=Moca', /Did you mean "Mocha"/],
    ['Mocha', /such as name=Depot/],
  ])('is refused for %s', async (at, message) => {
    const result = await hereabouts(`nearest - --at ${at}`, cafes);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  });
});
