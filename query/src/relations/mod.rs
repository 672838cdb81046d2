//! The relations of the query language. Each is one file that implements [`Operator`].

mod adjacent;
mod aligned;
mod containing;
mod dependency;
mod distance;
mod intersecting;
mod operator;
mod time;
mod together;
mod within;

pub(crate) use self::operator::{
    Distance, Measure, Operator, OtherTurn, Radius, RightSide, ShapePlanner, SpanMerge, Tokens,
};
use crate::lanes::Direction;
use crate::syntax::Relation;

pub(crate) fn operator_of(relation: &Relation) -> Box<dyn Operator + '_> {
    match relation {
        Relation::Distance(reach) => Box::new(distance::InReach(reach)),
        &Relation::Time { milliseconds, side } => Box::new(time::InTime { milliseconds, side }),
        Relation::Within => Box::new(within::Within),
        Relation::Containing => Box::new(containing::Containing),
        Relation::Intersecting => Box::new(intersecting::Intersecting),
        Relation::AlignedWith => Box::new(aligned::AlignedWith),
        Relation::FollowedBy => Box::new(adjacent::Adjacent(Direction::Ahead)),
        Relation::PrecededBy => Box::new(adjacent::Adjacent(Direction::Back)),
        Relation::Dependency(arrow) => Box::new(dependency::Arcs::new(arrow)),
        Relation::Together(layer) => Box::new(together::Together(layer)),
    }
}
