// A polyfill that is not installed is passed over, so nothing here may import one.
import type { Defer, op, OperatorKeys } from '../../runtime/index';

type Unit = 'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | `${'' | 'milli' | 'micro' | 'nano'}second`;
type Units = { readonly [Name in `${Unit}s`]?: number };

type Equality<Self> = { [op.equalTo](other: Self): boolean };
type Order<Self> = Equality<Self> & {
  [Key in OperatorKeys['less' | 'greater' | 'lessEqual' | 'greaterEqual']]: (other: Self) => boolean;
};

type Moment<Self, Duration> = Order<Self> & {
  [op.plus](duration: Duration | Units): Self;
  [op.right.plus](duration: Duration | Units): Self;
  [op.minus](earlier: Self): Duration;
  [op.minus](duration: Duration | Units): Self;
};

type Length<Self> = Order<Self | Units> & {
  [op.plus](duration: Self | Units): Self | Defer;
  [op.minus](duration: Self | Units): Self;
  [op.negate](): Self;
};

/* eslint-disable @typescript-eslint/no-empty-object-type -- These merge into Temporal's own. */
declare global {
  namespace Temporal {
    interface Instant extends Moment<Instant, Duration> {}
    interface ZonedDateTime extends Moment<ZonedDateTime, Duration> {}
    interface PlainDate extends Moment<PlainDate, Duration> {}
    interface PlainTime extends Moment<PlainTime, Duration> {}
    interface PlainDateTime extends Moment<PlainDateTime, Duration> {}
    interface PlainYearMonth extends Moment<PlainYearMonth, Duration> {}
    interface PlainMonthDay extends Equality<PlainMonthDay> {}
    interface Duration extends Length<Duration> {}
  }
}
declare module 'temporal-spec' {
  namespace Temporal {
    interface Instant extends Moment<Instant, Duration> {}
    interface ZonedDateTime extends Moment<ZonedDateTime, Duration> {}
    interface PlainDate extends Moment<PlainDate, Duration> {}
    interface PlainTime extends Moment<PlainTime, Duration> {}
    interface PlainDateTime extends Moment<PlainDateTime, Duration> {}
    interface PlainYearMonth extends Moment<PlainYearMonth, Duration> {}
    interface PlainMonthDay extends Equality<PlainMonthDay> {}
    interface Duration extends Length<Duration> {}
  }
}
declare module '@js-temporal/polyfill' {
  namespace Temporal {
    interface Instant extends Moment<Instant, Duration> {}
    interface ZonedDateTime extends Moment<ZonedDateTime, Duration> {}
    interface PlainDate extends Moment<PlainDate, Duration> {}
    interface PlainTime extends Moment<PlainTime, Duration> {}
    interface PlainDateTime extends Moment<PlainDateTime, Duration> {}
    interface PlainYearMonth extends Moment<PlainYearMonth, Duration> {}
    interface PlainMonthDay extends Equality<PlainMonthDay> {}
    interface Duration extends Length<Duration> {}
  }
}
